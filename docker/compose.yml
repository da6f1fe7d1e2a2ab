# One node, and Prometheus scraping it:  JUMBLE_KEY=... docker compose -f docker/compose.yml up --build
services:
  jumble:
    build: ..
    environment:
      JUMBLE_SECURITY_API_KEY: ${JUMBLE_KEY:?set JUMBLE_KEY to the API key}
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - texts:/data
    mem_limit: 4g
    stop_grace_period: 40s
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v3.5.0
    ports:
      - 127.0.0.1:9090:9090
    volumes:
      - ./prometheus.yml:/etc/prometheus/prometheus.yml:ro
    secrets:
      - jumble-key

secrets:
  jumble-key:
    environment: JUMBLE_KEY

volumes:
  texts:
