# promtool test rules alerts_test.yml: each alert fires for the instance "ill", and not for "well".
rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="pentimento",instance="ill"}', values: 0x30}
      - {series: 'up{job="pentimento",instance="well"}', values: 1x30}
    alert_rule_test:
      - {alertname: PentimentoDown, eval_time: 1m}
      - alertname: PentimentoDown
        eval_time: 20m
        exp_alerts:
          - exp_labels: {job: pentimento, instance: ill, severity: critical}
            exp_annotations:
              summary: The engine does not answer scrapes.
  - interval: 1m
    input_series:
      - {series: 'pentimento_jetstream_up{job="pentimento",instance="ill"}', values: 0x30}
      - {series: 'pentimento_jetstream_up{job="pentimento",instance="well"}', values: 1x30}
    alert_rule_test:
      - {alertname: PentimentoJetStreamDown, eval_time: 0m}
      - alertname: PentimentoJetStreamDown
        eval_time: 20m
        exp_alerts:
          - exp_labels: {job: pentimento, instance: ill, severity: critical}
            exp_annotations:
              summary: JetStream cannot store acts. See the log, the disk and the NATS servers.
  - interval: 1m
    input_series:
      - {series: 'pentimento_projects_damaged{job="pentimento",instance="ill",project="annex"}', values: 1x30}
      - {series: 'pentimento_projects_damaged{job="pentimento",instance="well",project="annex"}', values: 0x30}
    alert_rule_test:
      - alertname: PentimentoProjectDamaged
        eval_time: 20m
        exp_alerts:
          - exp_labels: {job: pentimento, instance: ill, severity: critical, project: annex}
            exp_annotations:
              summary: A project is damaged and takes no writes. Copy the data folder, then run replay verify.
  - interval: 1m
    input_series:
      - {series: 'pentimento_scripts_unrecorded_total{job="pentimento",instance="ill",code="failed"}', values: 0+1x30}
      - {series: 'pentimento_scripts_unrecorded_total{job="pentimento",instance="well",code="failed"}', values: 3x30}
    alert_rule_test:
      - {alertname: PentimentoWritesFailing, eval_time: 9m}
      - alertname: PentimentoWritesFailing
        eval_time: 20m
        exp_alerts:
          - exp_labels: {job: pentimento, instance: ill, severity: critical, code: failed}
            exp_annotations:
              summary: Acts keep failing through no fault of their senders. See the log.
  - interval: 1m
    input_series:
      - {series: 'pentimento_act_duration_seconds_bucket{job="pentimento",instance="ill",le="0.1215"}', values: 0+5x30}
      - {series: 'pentimento_act_duration_seconds_bucket{job="pentimento",instance="well",le="0.1215"}', values: 0+10x30}
      - {series: 'pentimento_act_duration_seconds_bucket{job="pentimento",instance="ill",le="3.2805"}', values: 0+10x30}
      - {series: 'pentimento_act_duration_seconds_bucket{job="pentimento",instance="well",le="3.2805"}', values: 0+10x30}
      - {series: 'pentimento_act_duration_seconds_bucket{job="pentimento",instance="ill",le="+Inf"}', values: 0+10x30}
      - {series: 'pentimento_act_duration_seconds_bucket{job="pentimento",instance="well",le="+Inf"}', values: 0+10x30}
    alert_rule_test:
      - {alertname: PentimentoWritesSlow, eval_time: 14m}
      - alertname: PentimentoWritesSlow
        eval_time: 20m
        exp_alerts:
          - exp_labels: {job: pentimento, instance: ill, severity: warning}
            exp_annotations:
              summary: One script in ten takes over a second to record. See the disk, or large imports.
  - interval: 1m
    input_series:
      - {series: 'pentimento_conflicts_total{job="pentimento",instance="ill"}', values: 0+120x30}
      - {series: 'pentimento_conflicts_total{job="pentimento",instance="well"}', values: 0+10x30}
    alert_rule_test:
      - {alertname: PentimentoConflictsFrequent, eval_time: 14m}
      - alertname: PentimentoConflictsFrequent
        eval_time: 20m
        exp_alerts:
          - exp_labels: {job: pentimento, instance: ill, severity: warning}
            exp_annotations:
              summary: Over one script a second is a conflict. A program may be retrying with an old expect.
  - interval: 1m
    input_series:
      - {series: 'pentimento_projection_lag_acts{job="pentimento",instance="ill",project="annex"}', values: 500x30}
      - {series: 'pentimento_projection_lag_acts{job="pentimento",instance="well",project="annex"}', values: 0x18 500 500 0x9}
    alert_rule_test:
      - {alertname: PentimentoFeedsBehind, eval_time: 4m}
      - alertname: PentimentoFeedsBehind
        eval_time: 20m
        exp_alerts:
          - exp_labels: {job: pentimento, instance: ill, severity: warning, project: annex}
            exp_annotations:
              summary: Feeds are over 100 acts behind the log. See the log for the cause.
  - interval: 1m
    input_series:
      - {series: 'pentimento_consumer_lag_messages{job="pentimento",instance="ill",consumer="u-value"}', values: 2000x30}
      - {series: 'pentimento_consumer_lag_messages{job="pentimento",instance="well",consumer="u-value"}', values: 10x30}
    alert_rule_test:
      - {alertname: PentimentoConsumerBehind, eval_time: 14m}
      - alertname: PentimentoConsumerBehind
        eval_time: 20m
        exp_alerts:
          - exp_labels: {job: pentimento, instance: ill, severity: warning, consumer: u-value}
            exp_annotations:
              summary: A consumer is over 1,000 messages behind. Tell whoever runs it.
  - interval: 1m
    input_series:
      - {series: 'process_open_fds{job="pentimento",instance="ill"}', values: 900x30}
      - {series: 'process_open_fds{job="pentimento",instance="well"}', values: 100x30}
      - {series: 'process_max_fds{job="pentimento",instance="ill"}', values: 1024x30}
      - {series: 'process_max_fds{job="pentimento",instance="well"}', values: 1024x30}
    alert_rule_test:
      - {alertname: PentimentoFileHandlesLow, eval_time: 4m}
      - alertname: PentimentoFileHandlesLow
        eval_time: 20m
        exp_alerts:
          - exp_labels: {job: pentimento, instance: ill, severity: warning}
            exp_annotations:
              summary: Over 80% of the file handles are in use. Raise LimitNOFILE.
