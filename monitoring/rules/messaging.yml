# Messages between the services. A store's gauges are the same on all its replicas, hence max and not sum.
groups:
  - name: kalends-messaging
    rules:
      # A gauge that cannot be read is NaN, the only value that differs from itself.
      - alert: KalendsKafkaUnreachable
        expr: |
          count by (namespace, app) (
            group by (namespace, app, instance) (kalends_consumer_lag_messages{job="kalends"} != kalends_consumer_lag_messages{job="kalends"})
          )
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: A service gets no answer from Kafka.
          description: "Replicas of {{ $labels.app }} that cannot read from Kafka: {{ $value }}."
          runbook_url: docs/runbook.md#kalendskafkaunreachable

      - alert: KalendsOutboxStuck
        expr: max by (namespace, app) (kalends_outbox_age_seconds{job="kalends"}) > 120
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: Messages are not getting into Kafka.
          description: "The oldest message in the outbox of {{ $labels.app }} has waited {{ $value | humanizeDuration }}."
          runbook_url: docs/runbook.md#kalendsoutboxstuck

      - alert: KalendsConsumerBehind
        expr: max by (namespace, app, topic) (kalends_consumer_lag_seconds{job="kalends"}) > 120
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Messages wait in Kafka.
          description: "{{ $labels.app }} is {{ $value | humanizeDuration }} behind on {{ $labels.topic }}."
          runbook_url: docs/runbook.md#kalendsconsumerbehind

      - alert: KalendsDeadLetters
        expr: max by (namespace, app) (kalends_dead_letters_pending{job="kalends"}) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Messages could not be processed.
          description: "Dead letters that wait in {{ $labels.app }}: {{ $value }}."
          runbook_url: docs/runbook.md#kalendsdeadletters

      - alert: KalendsPushMessagesSkipped
        expr: sum by (namespace) (increase(kalends_consumer_skipped_total{job="kalends"}[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: A gateway has passed over messages.
          description: "State changes or reminders did not reach open streams."
          runbook_url: docs/runbook.md#kalendspushmessagesskipped

      - alert: KalendsHandOversPending
        expr: max by (namespace) (kalends_handovers_pending{job="kalends"}) > 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Changes to sharing may not be enforced.
          description: "Changes that event-service has not acknowledged: {{ $value }}."
          runbook_url: docs/runbook.md#kalendshandoverspending
