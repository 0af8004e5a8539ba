package org.kalends.scheduling.imip;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.contracts.scheduling.SchedulingCalls;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.Faults;
import org.kalends.kit.http.Spool;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.store.StoreFaults;
import org.kalends.kit.tracing.Step;
import org.kalends.kit.tracing.Traces;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.subethamail.smtp.MessageHandler;
import org.subethamail.smtp.RejectException;

/** One mail, from MAIL FROM to the end of its data. Whatever is not certain to fail again gets a 451. */
final class MailTransaction implements MessageHandler {
    private static final Logger LOG = LoggerFactory.getLogger(MailTransaction.class);

    private final Intake intake;
    private final int maxSize;
    private final Traces traces;
    private Envelope envelope = new Envelope();
    private @Nullable String reversePath;

    MailTransaction(Intake intake, int maxSize, Traces traces) {
        this.traces = traces;
        this.intake = intake;
        this.maxSize = maxSize;
    }

    @Override
    public void from(String from) {
        reversePath = from.isEmpty() ? null : CalendarAddress.ofEmail(from).uri();
    }

    @Override
    public void recipient(String recipient) throws RejectException {
        CalendarAddress address = CalendarAddress.ofEmail(recipient);
        try {
            SchedulingCalls.Recipients found = intake.accountsOf(address);
            Id account = found.accountId();
            if (account == null) {
                intake.refuseRecipient(reversePath, address);
                throw new RejectException(550, "5.1.1 No calendar has this address");
            }
            envelope.add(address, account, found.memberIds());
        } catch (RuntimeException e) {
            throw later(e);
        }
    }

    @Override
    public String data(InputStream data) throws RejectException, IOException {
        try (Step step = traces.serve("SMTP DATA", null)) {
            try {
                return take(data);
            } catch (RuntimeException e) {
                step.failed("deferred");
                throw later(e);
            }
        }
    }

    private String take(InputStream data) throws RejectException, IOException {
        try (Spool mail = Spool.read(data, maxSize)) {
            intake.take(mail, reversePath, envelope);
            return "2.0.0 Recorded";
        } catch (Spool.TooLargeException e) {
            // A client listens only once it has sent everything. The connection's deadline bounds this.
            data.transferTo(OutputStream.nullOutputStream());
            String reason = "The mail is larger than " + maxSize + " octets";
            intake.refuse(reversePath, envelope.addressees(), Json.object(), Outcome.TOO_LARGE, reason);
            throw new RejectException(552, "5.3.4 " + reason);
        }
    }

    private static RejectException later(RuntimeException fault) {
        if (!(fault instanceof InternalCallException) && !StoreFaults.isPassing(fault)) {
            LOG.error("A mail could not be taken", Faults.redacted(fault));
        }
        return new RejectException(451, "4.3.0 The calendar cannot take mail at the moment; try again later");
    }

    @Override
    public void done() {
        envelope = new Envelope();
    }
}
