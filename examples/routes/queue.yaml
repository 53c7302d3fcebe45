# A scan in on a queue, and its summary out on another.
#
# Send the file's bytes to scans.in, with its name in the property PalpateFileName. The text of
# summary.json arrives on scans.out, or the reason for a refusal on scans.refused; both keep the
# message's JMSCorrelationID.
- route:
    id: scans-from-a-queue
    from:
      uri: jms:queue:scans.in
      steps:
        # As text, the body would name a file on the server.
        - convertBodyTo: byte[]
        - doTry:
            steps:
              - to: palpate:sample?model=RAW({{home}}/models/inclusion.zip)&out=RAW({{home}}/results/inclusion)
              - to: jms:queue:scans.out
            doCatch:
              - exception: [org.palpate.api.InputException]
                steps:
                  - setBody:
                      simple: ${exception.message}
                  - to: jms:queue:scans.refused
