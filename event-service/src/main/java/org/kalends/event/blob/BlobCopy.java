package org.kalends.event.blob;

import java.util.List;
import org.kalends.event.account.Access;
import org.kalends.event.account.Accounts;
import org.kalends.jmap.Capability;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.SetError;
import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Method;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.Limits;
import org.kalends.kit.serving.JmapMethods;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Blob/copy (RFC 8620 section 6.3). */
@Component
final class BlobCopy implements JmapMethods {
    private final Accounts accounts;
    private final BlobStore blobs;
    private final Limits limits;

    BlobCopy(Accounts accounts, BlobStore blobs, Limits limits) {
        this.accounts = accounts;
        this.blobs = blobs;
        this.limits = limits;
    }

    @Override
    public List<Method> methods() {
        return List.of(new Method("Blob/copy", Capability.CORE, call -> accounts.write(call, to -> copy(call, to))));
    }

    private ObjectNode copy(Call call, Access to) {
        Arguments arguments = call.arguments();
        Id fromId = arguments.id("fromAccountId").orElseThrow(() -> Arguments.missing("fromAccountId"));
        List<Id> blobIds = arguments.ids("blobIds").orElseThrow(() -> Arguments.missing("blobIds"));
        arguments.refuseUnknown();
        if (blobIds.size() > limits.maxObjectsInSet()) {
            throw MethodError.Type.REQUEST_TOO_LARGE
                    .because("The call copies more than maxObjectsInSet, which is " + limits.maxObjectsInSet())
                    .past(ServiceLimit.MAX_OBJECTS_IN_SET);
        }
        Access from = accounts.open(call.caller(), fromId)
                .orElseThrow(() -> MethodError.Type.FROM_ACCOUNT_NOT_FOUND.because("You have no account with this id"));

        ObjectNode copied = Json.object();
        ObjectNode notCopied = Json.object();
        for (Id blobId : blobIds) {
            if (!to.mayUpload()) {
                notCopied.set(
                        blobId.value(),
                        SetError.Type.FORBIDDEN.because(BlobEndpoint.READ_ONLY).toJson());
            } else if (blobs.copy(from, to, blobId)) {
                copied.put(blobId.value(), blobId.value());
            } else {
                notCopied.set(
                        blobId.value(),
                        SetError.Type.NOT_FOUND.because("No blob has this id").toJson());
            }
        }
        ObjectNode response = Json.object()
                .put("fromAccountId", fromId.value())
                .put("accountId", to.accountId().value());
        return response.set("copied", Json.orNull(copied)).set("notCopied", Json.orNull(notCopied));
    }
}
