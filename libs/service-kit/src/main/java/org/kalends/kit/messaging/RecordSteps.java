package org.kalends.kit.messaging;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.kalends.kit.tracing.Step;
import org.kalends.kit.tracing.TraceParent;
import org.kalends.kit.tracing.Traces;

/** Continues the trace in which a record was queued. */
final class RecordSteps {
    private RecordSteps() {}

    static Step resume(Traces traces, ConsumerRecord<?, ?> record) {
        Header header = record.headers().lastHeader(TraceParent.HEADER);
        return traces.resume("process " + record.topic(), TraceParent.parse(header == null ? null : header.value()))
                .tag("messaging.system", "kafka")
                .tag("messaging.destination.name", record.topic())
                .tag("messaging.destination.partition.id", String.valueOf(record.partition()))
                .tag("messaging.kafka.offset", String.valueOf(record.offset()));
    }
}
