rule_files:
  - ../rules/slo.yml
evaluation_interval: 1m

tests:
  - name: 2% of calls fail in one of two deployments, and then none
    interval: 1m
    input_series:
      - series: 'up{job="kalends", app="api-gateway", namespace="live"}'
        values: 1x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="ok", namespace="live"}'
        values: 0+980x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="client_error", namespace="live"}'
        values: 0x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="server_error", namespace="live"}'
        values: 0+20x20 400x380
      - series: 'kalends_sign_ins_total{job="kalends", app="api-gateway", realm="user", outcome="unavailable", namespace="live"}'
        values: 0x400
      - series: 'up{job="kalends", app="api-gateway", namespace="staging"}'
        values: 1x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="ok", namespace="staging"}'
        values: 0+100000x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="client_error", namespace="staging"}'
        values: 0x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="server_error", namespace="staging"}'
        values: 0x400
      - series: 'kalends_sign_ins_total{job="kalends", app="api-gateway", realm="user", outcome="unavailable", namespace="staging"}'
        values: 0x400
    alert_rule_test:
      - eval_time: 15m
        alertname: KalendsErrorBudgetBurningFast
        exp_alerts:
          - exp_labels: {severity: critical, slo: availability, namespace: live}
            exp_annotations:
              summary: An objective is being missed fast.
              description: "The availability objective is spending its error budget 20 times too fast."
              runbook_url: docs/runbook.md#kalendserrorbudgetburningfast
      - {eval_time: 60m, alertname: KalendsErrorBudgetBurningFast, exp_alerts: []}

  - name: sign-ins that cannot be checked count as failed calls
    interval: 1m
    input_series:
      - series: 'up{job="kalends", app="api-gateway"}'
        values: 1x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="ok"}'
        values: 0+10x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="client_error"}'
        values: 0x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="server_error"}'
        values: 0x400
      - series: 'kalends_sign_ins_total{job="kalends", app="api-gateway", realm="user", outcome="unavailable"}'
        values: 0+10x400
    alert_rule_test:
      - eval_time: 15m
        alertname: KalendsErrorBudgetBurningFast
        exp_alerts:
          - exp_labels: {severity: critical, slo: availability}
            exp_annotations:
              summary: An objective is being missed fast.
              description: "The availability objective is spending its error budget 500 times too fast."
              runbook_url: docs/runbook.md#kalendserrorbudgetburningfast

  - name: 0.2% of calls fail, which is a ticket and no page
    interval: 1m
    input_series:
      - series: 'up{job="kalends", app="api-gateway"}'
        values: 1x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="ok"}'
        values: 0+998x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="client_error"}'
        values: 0x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="server_error"}'
        values: 0+2x400
      - series: 'kalends_sign_ins_total{job="kalends", app="api-gateway", realm="user", outcome="unavailable"}'
        values: 0x400
    alert_rule_test:
      - {eval_time: 30m, alertname: KalendsErrorBudgetBurningSlowly, exp_alerts: []}
      - eval_time: 70m
        alertname: KalendsErrorBudgetBurningSlowly
        exp_alerts:
          - exp_labels: {severity: warning, slo: availability}
            exp_annotations:
              summary: An objective will be missed at this rate.
              description: "The availability objective is spending its error budget 2 times too fast."
              runbook_url: docs/runbook.md#kalendserrorbudgetburningslowly
      - {eval_time: 70m, alertname: KalendsErrorBudgetBurningFast, exp_alerts: []}

  - name: clients' own errors spend no budget
    interval: 1m
    input_series:
      - series: 'up{job="kalends", app="api-gateway"}'
        values: 1x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="ok"}'
        values: 0+500x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="client_error"}'
        values: 0+500x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="server_error"}'
        values: 0x400
      - series: 'kalends_sign_ins_total{job="kalends", app="api-gateway", realm="user", outcome="unavailable"}'
        values: 0x400
    alert_rule_test:
      - {eval_time: 70m, alertname: KalendsErrorBudgetBurningFast, exp_alerts: []}
      - {eval_time: 70m, alertname: KalendsErrorBudgetBurningSlowly, exp_alerts: []}

  - name: a bad minute after good hours does not page
    interval: 1m
    input_series:
      - series: 'up{job="kalends", app="api-gateway"}'
        values: 1x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="ok"}'
        values: 0+1000x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="client_error"}'
        values: 0x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="server_error"}'
        values: 0x360 300x40
      - series: 'kalends_sign_ins_total{job="kalends", app="api-gateway", realm="user", outcome="unavailable"}'
        values: 0x400
    alert_rule_test:
      - {eval_time: 364m, alertname: KalendsErrorBudgetBurningFast, exp_alerts: []}

  - name: one failure among few calls does not page
    interval: 1m
    input_series:
      - series: 'up{job="kalends", app="api-gateway"}'
        values: 1x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="ok"}'
        values: 0+1x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="client_error"}'
        values: 0x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="server_error"}'
        values: 0x10 1x40
      - series: 'kalends_sign_ins_total{job="kalends", app="api-gateway", realm="user", outcome="unavailable"}'
        values: 0x400
    alert_rule_test:
      - {eval_time: 14m, alertname: KalendsErrorBudgetBurningFast, exp_alerts: []}

  - name: without traffic the burn is 0
    interval: 1m
    input_series:
      - series: 'up{job="kalends", app="api-gateway"}'
        values: 1x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="ok"}'
        values: 0x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="client_error"}'
        values: 0x400
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", outcome="server_error"}'
        values: 0x400
      - series: 'kalends_sign_ins_total{job="kalends", app="api-gateway", realm="user", outcome="unavailable"}'
        values: 0x400
    promql_expr_test:
      - expr: slo:kalends_burn:ratio_rate5m + slo:kalends_burn:ratio_rate30d
        eval_time: 10m
        exp_samples:
          - {labels: '{slo="availability"}', value: 0}

  - name: a fifth of the calls are slow
    interval: 1m
    input_series:
      - series: 'up{job="kalends", app="api-gateway"}'
        values: 1x30
      - series: 'kalends_jmap_latency_seconds_bucket{job="kalends", app="api-gateway", le="1.0"}'
        values: 0+800x30
      - series: 'kalends_jmap_latency_seconds_bucket{job="kalends", app="api-gateway", le="+Inf"}'
        values: 0+1000x30
    alert_rule_test:
      - eval_time: 15m
        alertname: KalendsErrorBudgetBurningFast
        exp_alerts:
          - exp_labels: {severity: critical, slo: latency}
            exp_annotations:
              summary: An objective is being missed fast.
              description: "The latency objective is spending its error budget 20 times too fast."
              runbook_url: docs/runbook.md#kalendserrorbudgetburningfast

  - name: one call in 200 is slow
    interval: 1m
    input_series:
      - series: 'up{job="kalends", app="api-gateway"}'
        values: 1x30
      - series: 'kalends_jmap_latency_seconds_bucket{job="kalends", app="api-gateway", le="1.0"}'
        values: 0+995x30
      - series: 'kalends_jmap_latency_seconds_bucket{job="kalends", app="api-gateway", le="+Inf"}'
        values: 0+1000x30
    alert_rule_test:
      - {eval_time: 15m, alertname: KalendsErrorBudgetBurningFast, exp_alerts: []}

  - name: 1% of reminders are late, and 1% dropped
    interval: 1m
    input_series:
      - series: 'up{job="kalends", app="alert-service"}'
        values: 1x30
      - series: 'kalends_alerts_lateness_seconds_bucket{job="kalends", app="alert-service", le="60.0"}'
        values: 0+980x30
      - series: 'kalends_alerts_lateness_seconds_bucket{job="kalends", app="alert-service", le="+Inf"}'
        values: 0+990x30
      - series: 'kalends_alerts_dropped_total{job="kalends", app="alert-service", reason="too_late"}'
        values: 0+10x30
      - series: 'kalends_alerts_dropped_total{job="kalends", app="alert-service", reason="rate_limit"}'
        values: 0+50x30
    alert_rule_test:
      - eval_time: 15m
        alertname: KalendsErrorBudgetBurningFast
        exp_alerts:
          - exp_labels: {severity: critical, slo: reminders}
            exp_annotations:
              summary: An objective is being missed fast.
              description: "The reminders objective is spending its error budget 20 times too fast."
              runbook_url: docs/runbook.md#kalendserrorbudgetburningfast

  - name: reminders past a user's hourly limit spend no budget
    interval: 1m
    input_series:
      - series: 'up{job="kalends", app="alert-service"}'
        values: 1x30
      - series: 'kalends_alerts_lateness_seconds_bucket{job="kalends", app="alert-service", le="60.0"}'
        values: 0+1000x30
      - series: 'kalends_alerts_lateness_seconds_bucket{job="kalends", app="alert-service", le="+Inf"}'
        values: 0+1000x30
      - series: 'kalends_alerts_dropped_total{job="kalends", app="alert-service", reason="too_late"}'
        values: 0+0x30
      - series: 'kalends_alerts_dropped_total{job="kalends", app="alert-service", reason="rate_limit"}'
        values: 0+50x30
    alert_rule_test:
      - {eval_time: 15m, alertname: KalendsErrorBudgetBurningFast, exp_alerts: []}
