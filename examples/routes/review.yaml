# Copies each scan that got a warning, and its report, to review/.
- route:
    id: review
    from:
      uri: palpate:events?only=scan-answered
      steps:
        - filter:
            simple: ${header.PalpateWarnings.size} > 0
            steps:
              - setVariable:
                  name: folder
                  simple: ${date:now:yyyy-MM-dd-HHmmss}-${header.PalpateName}
              - setBody:
                  header: PalpateScan
              - to: direct:review-copy
              - setBody:
                  header: PalpateReport
              - to: direct:review-copy
- route:
    id: review-copy
    from:
      uri: direct:review-copy
      steps:
        - to: palpate:open
        - to: file:{{home}}/review?fileName=${variable.folder}/${header.PalpateFileName}&tempPrefix=.
