package org.kalends.calendar.admin;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.kalends.calendar.audit.Actor;
import org.kalends.calendar.audit.AuditLog;
import org.kalends.calendar.credential.AppPasswords;
import org.kalends.contracts.calls.AdminCalls;
import org.kalends.jmap.call.ClientOptions;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.http.Spool;
import org.kalends.kit.internal.SignatureFilter;
import org.kalends.kit.store.Transactions;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.node.ObjectNode;

@RestController
@RequestMapping(AdminCalls.PREFIX + AdminEndpoint.PRINCIPALS + "/{principal}/app-passwords")
final class AppPasswordsEndpoint extends AdminEndpoint {
    private final Provisioning provisioning;
    private final AppPasswords appPasswords;
    private final Transactions transactions;
    private final AuditLog audit;

    AppPasswordsEndpoint(
            Provisioning provisioning, AppPasswords appPasswords, Transactions transactions, AuditLog audit) {
        this.audit = audit;
        this.provisioning = provisioning;
        this.appPasswords = appPasswords;
        this.transactions = transactions;
    }

    @PostMapping
    ResponseEntity<ObjectNode> add(@PathVariable String principal, @RequestAttribute(SignatureFilter.BODY) Spool body)
            throws IOException {
        AppPasswords.Options options = options(new Fields(Fields.parse(body)));
        ObjectNode created = write(principal, id -> {
            ObjectNode made = appPasswords.create(id, options);
            audit.record(
                    Actor.ADMINISTRATOR,
                    AuditLog.Action.APP_PASSWORD_ADDED,
                    id,
                    made.deepCopy().retain("id", "name"));
            return made;
        });
        return created(PRINCIPALS + "/" + principal + "/app-passwords/"
                        + created.path("id").stringValue())
                .body(created);
    }

    @GetMapping
    ResponseEntity<List<ObjectNode>> list(@PathVariable String principal) {
        Id id = principalId(principal);
        provisioning.existing(id);
        return answer(HttpStatus.OK).body(appPasswords.list(id));
    }

    @DeleteMapping("/{appPassword}")
    ResponseEntity<Void> revoke(@PathVariable String principal, @PathVariable String appPassword) {
        return write(principal, id -> {
            if (Id.parse(appPassword)
                    .filter(each -> appPasswords.revoke(id, each))
                    .isEmpty()) {
                throw Refusal.notFound("app password of this principal");
            }
            audit.record(
                    Actor.ADMINISTRATOR,
                    AuditLog.Action.APP_PASSWORD_REVOKED,
                    id,
                    Json.object().put("id", appPassword));
            return ResponseEntity.noContent().build();
        });
    }

    private <T> T write(String principal, Function<Id, T> work) {
        Id id = principalId(principal);
        return transactions.write(id, () -> {
            provisioning.existing(id);
            return work.apply(id);
        });
    }

    private static AppPasswords.Options options(Fields fields) {
        AppPasswords.Options options = new AppPasswords.Options(
                fields.name(),
                fields.flag("lenient").orElse(null),
                fields.text(
                                "jscalendarVersion",
                                "\"1.0\" or \"2.0\"",
                                Fields.where(number -> ClientOptions.JsCalendarVersion.of(number)
                                        .isPresent()))
                        .orElse(null));

        fields.finish();
        return options;
    }
}
