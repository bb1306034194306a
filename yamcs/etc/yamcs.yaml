services:
  - class: org.yamcs.http.HttpServer
    args:
      # No users are configured, so whoever reaches this port can command the board.
      address: 127.0.0.1
      port: 8090

instances:
  - onboard-ftl

dataDir: data

# Signs login tokens. Replace it before you add users.
secretKey: changeme
