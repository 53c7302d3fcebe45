# Calls a webhook for each scan that got a warning.
#
# It reads the address from the environment variable WEBHOOK_URL, and posts the event as JSON, with
# the keys event, name, scan, model, result, report and warnings.
- onException:
    # A call that fails is tried again after 1, 2, 4, 8 and 16 seconds.
    exception: [java.io.IOException, org.apache.camel.http.base.HttpOperationFailedException]
    redeliveryPolicy:
      maximumRedeliveries: 5
      redeliveryDelay: 1000
      useExponentialBackOff: true
- route:
    id: webhook
    from:
      uri: palpate:events?only=scan-answered
      steps:
        - filter:
            simple: ${header.PalpateWarnings.size} > 0
            steps:
              # Camel would send every header of the message as an HTTP header.
              - removeHeaders:
                  pattern: "*"
              - setHeader:
                  name: Content-Type
                  constant: application/json; charset=utf-8
              - setHeader:
                  name: CamelHttpMethod
                  constant: POST
              - to: "{{WEBHOOK_URL}}"
