# Drop a study into sweeps/, and get a published model for each noise level.
#
# The levels share one run, whose dataset is noise-free, so the specimens are solved only once.
- route:
    id: noise-sweep
    from:
      uri: file:{{home}}/sweeps?includeExt=yaml&readLock=changed&readLockMinLength=0&move=done&moveFailed=failed
      steps:
        - setVariable:
            name: study
            simple: ${file:absolute.path}
        - setVariable:
            name: name
            simple: ${file:onlyname.noext}
        - setBody:
            constant: 0.025,0.05,0.1
        - split:
            tokenize: ","
            stopOnException: true
            steps:
              - setVariable:
                  name: level
                  simple: ${body}
              - setHeader:
                  name: PalpateRun
                  simple: "{{home}}/runs/sweep-${variable.name}"
              - setHeader:
                  name: PalpateSet
                  simple: noise.relative=${variable.level}
              - setBody:
                  variable: study
              - to: palpate:train
              - setBody:
                  header: PalpateModel
              - to: palpate:open
              - to: file:{{home}}/models?fileName=${variable.name}-noise-${variable.level}.zip&tempPrefix=.
