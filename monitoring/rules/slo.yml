# Each objective is a stream of events, some of them bad. A burn of 1 spends the error budget in exactly 30 days.
# Every rule keeps the label namespace, where there is one, so that deployments can share a Prometheus.
groups:
  - name: kalends-slo
    rules:
      # Availability: 99.9% of method calls end without a server error. A request whose credentials could not be
      # checked makes no call, and counts as one that failed.
      - record: slo:kalends_events:rate5m
        labels: {slo: availability}
        expr: |
          sum by (namespace) (rate(kalends_jmap_responses_total{job="kalends"}[5m]))
          + sum by (namespace) (rate(kalends_sign_ins_total{job="kalends", realm="user", outcome="unavailable"}[5m]))
      - record: slo:kalends_bad_events:rate5m
        labels: {slo: availability}
        expr: |
          sum by (namespace) (rate(kalends_jmap_responses_total{job="kalends", outcome="server_error"}[5m]))
          + sum by (namespace) (rate(kalends_sign_ins_total{job="kalends", realm="user", outcome="unavailable"}[5m]))
      - record: slo:kalends_objective:ratio
        labels: {slo: availability}
        expr: 0.999 * group by (namespace) (up{job="kalends"})

      # Latency: 99% of method calls take at most a second.
      - record: slo:kalends_events:rate5m
        labels: {slo: latency}
        expr: sum by (namespace) (rate(kalends_jmap_latency_seconds_bucket{job="kalends", le="+Inf"}[5m]))
      - record: slo:kalends_bad_events:rate5m
        labels: {slo: latency}
        expr: |
          clamp_min(
            sum by (namespace) (rate(kalends_jmap_latency_seconds_bucket{job="kalends", le="+Inf"}[5m]))
            - sum by (namespace) (rate(kalends_jmap_latency_seconds_bucket{job="kalends", le="1.0"}[5m])),
          0)
      - record: slo:kalends_objective:ratio
        labels: {slo: latency}
        expr: 0.99 * group by (namespace) (up{job="kalends"})

      # Reminders: 99.9% fire within a minute of their time. One that was dropped as too late has missed that too.
      - record: slo:kalends_events:rate5m
        labels: {slo: reminders}
        expr: |
          sum by (namespace) (rate(kalends_alerts_lateness_seconds_bucket{job="kalends", le="+Inf"}[5m]))
          + sum by (namespace) (rate(kalends_alerts_dropped_total{job="kalends", reason="too_late"}[5m]))
      - record: slo:kalends_bad_events:rate5m
        labels: {slo: reminders}
        expr: |
          clamp_min(
            sum by (namespace) (rate(kalends_alerts_lateness_seconds_bucket{job="kalends", le="+Inf"}[5m]))
            - sum by (namespace) (rate(kalends_alerts_lateness_seconds_bucket{job="kalends", le="60.0"}[5m])),
          0)
          + sum by (namespace) (rate(kalends_alerts_dropped_total{job="kalends", reason="too_late"}[5m]))
      - record: slo:kalends_objective:ratio
        labels: {slo: reminders}
        expr: 0.999 * group by (namespace) (up{job="kalends"})

      # The bad events that the objective allows. The floor makes the burn 0, not NaN, while nothing happens.
      - record: slo:kalends_allowed_events:rate5m
        expr: clamp_min(slo:kalends_events:rate5m * (1 - slo:kalends_objective:ratio), 1e-12)

      # Sums of events rather than averages of ratios, so that a quiet night weighs less than a busy morning.
      - record: slo:kalends_burn:ratio_rate5m
        expr: slo:kalends_bad_events:rate5m / slo:kalends_allowed_events:rate5m
      - record: slo:kalends_burn:ratio_rate30m
        expr: sum_over_time(slo:kalends_bad_events:rate5m[30m]) / sum_over_time(slo:kalends_allowed_events:rate5m[30m])
      - record: slo:kalends_burn:ratio_rate1h
        expr: sum_over_time(slo:kalends_bad_events:rate5m[1h]) / sum_over_time(slo:kalends_allowed_events:rate5m[1h])
      - record: slo:kalends_burn:ratio_rate2h
        expr: sum_over_time(slo:kalends_bad_events:rate5m[2h]) / sum_over_time(slo:kalends_allowed_events:rate5m[2h])
      - record: slo:kalends_burn:ratio_rate6h
        expr: sum_over_time(slo:kalends_bad_events:rate5m[6h]) / sum_over_time(slo:kalends_allowed_events:rate5m[6h])
      - record: slo:kalends_burn:ratio_rate1d
        expr: sum_over_time(slo:kalends_bad_events:rate5m[1d]) / sum_over_time(slo:kalends_allowed_events:rate5m[1d])
      - record: slo:kalends_burn:ratio_rate3d
        expr: sum_over_time(slo:kalends_bad_events:rate5m[3d]) / sum_over_time(slo:kalends_allowed_events:rate5m[3d])
      - record: slo:kalends_burn:ratio_rate30d
        expr: sum_over_time(slo:kalends_bad_events:rate5m[30d]) / sum_over_time(slo:kalends_allowed_events:rate5m[30d])

      # A long window shows that it matters, and a short one that it has not stopped. It takes ten bad events, or a
      # single one would page a small site.
      - alert: KalendsErrorBudgetBurningFast
        expr: |
          (
            (slo:kalends_burn:ratio_rate1h > 14.4 and slo:kalends_burn:ratio_rate5m > 14.4)
            or (slo:kalends_burn:ratio_rate6h > 6 and slo:kalends_burn:ratio_rate30m > 6)
          )
          and sum_over_time(slo:kalends_bad_events:rate5m[6h:1m]) * 60 >= 10
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: An objective is being missed fast.
          description: "The {{ $labels.slo }} objective is spending its error budget {{ $value | humanize }} times too fast."
          runbook_url: docs/runbook.md#kalendserrorbudgetburningfast

      - alert: KalendsErrorBudgetBurningSlowly
        expr: |
          (
            (slo:kalends_burn:ratio_rate1d > 3 and slo:kalends_burn:ratio_rate2h > 3)
            or (slo:kalends_burn:ratio_rate3d > 1 and slo:kalends_burn:ratio_rate6h > 1)
          )
          and sum_over_time(slo:kalends_bad_events:rate5m[3d:5m]) * 300 >= 10
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: An objective will be missed at this rate.
          description: "The {{ $labels.slo }} objective is spending its error budget {{ $value | humanize }} times too fast."
          runbook_url: docs/runbook.md#kalendserrorbudgetburningslowly
