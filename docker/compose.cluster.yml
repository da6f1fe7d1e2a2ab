# Three members over one volume:  JUMBLE_KEY=... docker compose -f docker/compose.cluster.yml up --build
# The member port, 5701, has no authentication and is not published.
x-member: &member
  build: ..
  environment:
    JUMBLE_SECURITY_API_KEY: ${JUMBLE_KEY:?set JUMBLE_KEY to the API key}
    JUMBLE_CLUSTER_MEMBERS: jumble1:5701,jumble2:5701,jumble3:5701
  volumes:
    - texts:/data
  mem_limit: 2g
  stop_grace_period: 40s
  restart: unless-stopped

services:
  jumble1:
    <<: *member
    ports:
      - 127.0.0.1:8081:8080
  jumble2:
    <<: *member
    ports:
      - 127.0.0.1:8082:8080
  jumble3:
    <<: *member
    ports:
      - 127.0.0.1:8083:8080

volumes:
  texts:
