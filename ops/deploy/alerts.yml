# For Prometheus, with the engines scraped as the job "pentimento".
groups:
  - name: pentimento
    rules:
      - alert: PentimentoDown
        expr: up{job="pentimento"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: The engine does not answer scrapes.
      - alert: PentimentoJetStreamDown
        expr: pentimento_jetstream_up == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: JetStream cannot store acts. See the log, the disk and the NATS servers.
      - alert: PentimentoProjectDamaged
        expr: pentimento_projects_damaged > 0
        labels: {severity: critical}
        annotations:
          summary: A project is damaged and takes no writes. Copy the data folder, then run replay verify.
      - alert: PentimentoWritesFailing
        expr: rate(pentimento_scripts_unrecorded_total{code="failed"}[5m]) > 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Acts keep failing through no fault of their senders. See the log.
      - alert: PentimentoWritesSlow
        expr: histogram_quantile(0.9, rate(pentimento_act_duration_seconds_bucket[5m])) > 1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: One script in ten takes over a second to record. See the disk, or large imports.
      - alert: PentimentoConflictsFrequent
        expr: rate(pentimento_conflicts_total[5m]) > 1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Over one script a second is a conflict. A program may be retrying with an old expect.
      - alert: PentimentoFeedsBehind
        expr: pentimento_projection_lag_acts > 100
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Feeds are over 100 acts behind the log. See the log for the cause.
      - alert: PentimentoConsumerBehind
        expr: pentimento_consumer_lag_messages > 1000
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: A consumer is over 1,000 messages behind. Tell whoever runs it.
      - alert: PentimentoFileHandlesLow
        expr: process_open_fds{job="pentimento"} / process_max_fds > 0.8
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Over 80% of the file handles are in use. Raise LimitNOFILE.
