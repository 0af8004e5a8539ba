rule_files:
  - ../rules/messaging.yml
evaluation_interval: 1m

tests:
  - name: Kafka is lost for good by one service, and briefly by another
    interval: 1m
    input_series:
      - series: 'kalends_consumer_lag_messages{job="kalends", app="alert-service", instance="a", topic="x"}'
        values: 0 NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN
      - series: 'kalends_consumer_lag_messages{job="kalends", app="alert-service", instance="a", topic="y"}'
        values: 0 NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN
      - series: 'kalends_consumer_lag_messages{job="kalends", app="event-service", instance="b", topic="x"}'
        values: 0x5 NaN NaN 900x3
    alert_rule_test:
      - {eval_time: 4m, alertname: KalendsKafkaUnreachable, exp_alerts: []}
      - eval_time: 7m
        alertname: KalendsKafkaUnreachable
        exp_alerts:
          - exp_labels: {severity: critical, app: alert-service}
            exp_annotations:
              summary: A service gets no answer from Kafka.
              description: "Replicas of alert-service that cannot read from Kafka: 1."
              runbook_url: docs/runbook.md#kalendskafkaunreachable

  - name: one outbox stands still, seen by one replica of two, and one is busy
    interval: 1m
    input_series:
      - series: 'kalends_outbox_age_seconds{job="kalends", app="event-service", instance="a"}'
        values: 0+60x10
      - series: 'kalends_outbox_age_seconds{job="kalends", app="event-service", instance="b"}'
        values: NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN
      - series: 'kalends_outbox_age_seconds{job="kalends", app="alert-service", instance="a"}'
        values: 70x10
      - series: 'kalends_outbox_age_seconds{job="kalends", app="alert-service", instance="b"}'
        values: 70x10
    alert_rule_test:
      - {eval_time: 4m, alertname: KalendsOutboxStuck, exp_alerts: []}
      - eval_time: 7m
        alertname: KalendsOutboxStuck
        exp_alerts:
          - exp_labels: {severity: critical, app: event-service}
            exp_annotations:
              summary: Messages are not getting into Kafka.
              description: "The oldest message in the outbox of event-service has waited 7m 0s."
              runbook_url: docs/runbook.md#kalendsoutboxstuck

  - name: one consumer is stuck, and one catches up
    interval: 1m
    input_series:
      - series: 'kalends_consumer_lag_seconds{job="kalends", app="event-service", topic="deliveries.v1"}'
        values: 0+60x15
      - series: 'kalends_consumer_lag_seconds{job="kalends", app="event-service", topic="directory.v1"}'
        values: 0x6 600 300 0x7
    alert_rule_test:
      - {eval_time: 6m, alertname: KalendsConsumerBehind, exp_alerts: []}
      - eval_time: 8m
        alertname: KalendsConsumerBehind
        exp_alerts:
          - exp_labels: {severity: critical, app: event-service, topic: deliveries.v1}
            exp_annotations:
              summary: Messages wait in Kafka.
              description: "event-service is 8m 0s behind on deliveries.v1."
              runbook_url: docs/runbook.md#kalendsconsumerbehind

  - name: two dead letters, seen by two replicas, until they are replayed
    interval: 1m
    input_series:
      - series: 'kalends_dead_letters_pending{job="kalends", app="event-service", instance="a"}'
        values: 0 2x8 0x5
      - series: 'kalends_dead_letters_pending{job="kalends", app="event-service", instance="b"}'
        values: 0 2x8 0x5
      - series: 'kalends_dead_letters_pending{job="kalends", app="alert-service"}'
        values: 0x15
    alert_rule_test:
      - eval_time: 7m
        alertname: KalendsDeadLetters
        exp_alerts:
          - exp_labels: {severity: warning, app: event-service}
            exp_annotations:
              summary: Messages could not be processed.
              description: "Dead letters that wait in event-service: 2."
              runbook_url: docs/runbook.md#kalendsdeadletters
      - {eval_time: 11m, alertname: KalendsDeadLetters, exp_alerts: []}

  - name: a message is skipped
    interval: 1m
    input_series:
      - series: 'kalends_consumer_skipped_total{job="kalends", app="api-gateway"}'
        values: 0x5 1x30
    alert_rule_test:
      - {eval_time: 4m, alertname: KalendsPushMessagesSkipped, exp_alerts: []}
      - eval_time: 7m
        alertname: KalendsPushMessagesSkipped
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A gateway has passed over messages.
              description: "State changes or reminders did not reach open streams."
              runbook_url: docs/runbook.md#kalendspushmessagesskipped
      - {eval_time: 25m, alertname: KalendsPushMessagesSkipped, exp_alerts: []}

  - name: hand-overs come and go, and then stay
    interval: 1m
    input_series:
      - series: 'kalends_handovers_pending{job="kalends", app="calendar-service", instance="a"}'
        values: 0 1 2 0 1 1 0 3x15
      - series: 'kalends_handovers_pending{job="kalends", app="calendar-service", instance="b"}'
        values: 0 1 2 0 1 1 0 3x15
    alert_rule_test:
      - {eval_time: 13m, alertname: KalendsHandOversPending, exp_alerts: []}
      - eval_time: 18m
        alertname: KalendsHandOversPending
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Changes to sharing may not be enforced.
              description: "Changes that event-service has not acknowledged: 3."
              runbook_url: docs/runbook.md#kalendshandoverspending
