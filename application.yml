# Jumble's defaults. The build packs this file into the jar. To change a value, pass --name=value, set an environment
# variable such as JUMBLE_MEMORY_BUDGET, or put an application.yml in the folder that the service starts in.

jumble:
  # At a start, the service tries its vector loops until the JVM has compiled them. Readiness waits for that at most this
  # long, counted from when the trial began. The trial goes on in the background either way, so 0 loses only the wait.
  warm-up: 1s
  storage:
    # Where texts and index definitions survive a restart. Empty means memory only.
    directory: ./data
    # Whether built indexes are kept there too, so that a restart reads them and need not build them.
    index-cache: true
  memory:
    # For texts, indexes, builds, streams and running requests together, such as 2GB. Empty means 65% of the heap,
    # or less where that would leave under 128 MB.
    budget:
  upload:
    # Counted after decompression.
    max-size: 4GB
    # Uploads under way at once. In a cluster, this and the limits on searches, analyses and waiters count at the
    # member that the client asked.
    concurrent: 32
  search:
    # Threads that all searches share. Empty means one for each core.
    threads:
    # Searches, batches and exports under way at once.
    concurrent: 128
  analysis:
    # Analyses and shuffles under way at once.
    concurrent: 16
  request:
    max-json-size: 32MB
    # The ceiling of timeoutMs.
    max-timeout: 10m
    # A body that arrives at under 1 kB a second is dropped after this long.
    grace: 60s
  build:
    # Workers that build indexes. Empty means half the cores, so that builds leave room for searches.
    threads:
    # Builds that may wait for a worker.
    queue: 64
    # Requests that may be waiting for a build with ?wait= at once.
    waiters: 32
  streams:
    max-open: 1000
    # A stream that is not used for this long is closed.
    idle-timeout: 10m
  security:
    # When set, requests need "Authorization: Bearer KEY", except for health and static pages.
    api-key:
    # Without this or a key, the service refuses to listen on anything but loopback.
    allow-anonymous: false
    # Other origins whose pages may call the API, such as https://lab.example.org.
    allowed-origins: []
  cluster:
    # The host:port of every member, this one included. Empty means a single node.
    members: []
    # The port on which this member listens for the others.
    port: 5701
    # The address on which it does so. Empty means that of its own entry among the members.
    address:

server:
  address: 127.0.0.1
  port: 8080
  shutdown: graceful
  tomcat:
    # How long a client may neither send nor read.
    connection-timeout: 30s
    # After an early refusal, this much of the body is read and dropped, so that the client gets to see the answer.
    max-swallow-size: 256MB
    max-keep-alive-requests: -1
    # Each holds 64 kB of buffers outside the memory budget. Further clients wait to be accepted.
    max-connections: 2048
    accept-count: 1024
    # Behind a proxy, the scheme and the port that clients use are not known here.
    use-relative-redirects: true
    # Formulas in a URL have these characters, which curl and browsers do not escape.
    relaxed-query-chars: ["[", "]", "<", ">", "\"", "\\", "^", "`", "{", "|", "}"]
    threads:
      # Keep this above the sum of the limits on uploads, searches, analyses and waiters.
      max: 400

spring:
  application:
    name: jumble
  main:
    banner-mode: off
  lifecycle:
    timeout-per-shutdown-phase: 30s
  mvc:
    publish-request-handled-events: false
    # Handlers read bodies themselves, whatever their Content-Type.
    formcontent:
      filter:
        enabled: false
  servlet:
    multipart:
      enabled: false

management:
  endpoints:
    web:
      exposure:
        include: health,info,prometheus
  endpoint:
    health:
      probes:
        enabled: true
      show-components: always
      show-details: when-authorized
      status:
        # DEGRADED answers 200: some stored file is not served, and all the rest is.
        order: DOWN,OUT_OF_SERVICE,DEGRADED,UP,UNKNOWN

springdoc:
  default-produces-media-type: application/json
  api-docs:
    enabled: true
  swagger-ui:
    enabled: true
    path: /docs
    disable-swagger-default-url: true
    try-it-out-enabled: true

logging:
  level:
    com.hazelcast: WARN
    # Its advice to open JDK internals, and its notice about a subsystem that Jumble does not use.
    com.hazelcast.instance.impl.HazelcastInstanceFactory: ERROR
    com.hazelcast.cp: ERROR
    # These would print what clients sent; the client is told instead.
    org.springframework.web.servlet.PageNotFound: ERROR
    org.apache.coyote.http11.Http11Processor: WARN
    org.apache.tomcat.util.http: WARN
