# Answers the scans on an SFTP server, and stores their quantities in a database.
#
# It reads these environment variables: SFTP_FOLDER (HOST:PORT/FOLDER), SFTP_USER, SFTP_PASSWORD,
# DATABASE_URL (such as jdbc:postgresql://HOST/NAME, or jdbc:sqlite:FILE), DATABASE_USER and
# DATABASE_PASSWORD. The SFTP server's key must be in the file known_hosts of Palpate's home.
# Make the table first:
#
#   create table quantities (scan text, result text, quantity text, unit text,
#     median double precision, low double precision, high double precision, warnings integer)
#
# On the SFTP server, a scan moves to done/ once its rows are stored, or to failed/.
- beans:
    - name: database
      type: org.springframework.jdbc.datasource.DriverManagerDataSource
      properties:
        url: "{{DATABASE_URL}}"
        username: "{{DATABASE_USER:}}"
        password: "{{DATABASE_PASSWORD:}}"
- route:
    id: sftp-to-database
    from:
      uri: sftp://{{SFTP_FOLDER}}
      parameters:
        username: "{{SFTP_USER}}"
        password: RAW({{SFTP_PASSWORD}})
        knownHostsFile: RAW({{home}}/known_hosts)
        strictHostKeyChecking: "yes"
        # Without this, a refused login is only written to the log.
        throwExceptionOnConnectFailed: true
        binary: true
        # Waits until a file has stopped growing.
        readLock: changed
        readLockMinLength: 0
        readLockMarkerFile: false
        excludeExt: part,filepart,tmp
        move: done
        moveFailed: failed
      steps:
        - convertBodyTo: byte[]
        - setHeader:
            name: PalpateFileName
            simple: ${file:onlyname}
        - to: palpate:sample?model=RAW({{home}}/models/inclusion.zip)&out=RAW({{home}}/results/inclusion)
        - setHeader:
            name: warnings
            jsonpath: $.warnings.length()
        - unmarshal:
            json: {}
        - split:
            simple: ${body[quantities].entrySet()}
            stopOnException: true
            steps:
              - setHeader:
                  name: quantity
                  simple: ${body.key}
              - setBody:
                  simple: ${body.value}
              # Each :#name is a parameter of the statement, so a file's name cannot change the SQL.
              - to: >-
                  sql:insert into quantities (scan, result, quantity, unit, median, low, high, warnings)
                  values (:#PalpateFileName, :#PalpateResult, :#quantity, :#unit, :#median, :#low, :#high, :#warnings)?dataSource=#database
