scrape_configs:
  - job_name: jumble
    scrape_interval: 15s
    metrics_path: /actuator/prometheus
    authorization:
      credentials_file: /run/secrets/jumble-key
    static_configs:
      - targets: [jumble:8080]
