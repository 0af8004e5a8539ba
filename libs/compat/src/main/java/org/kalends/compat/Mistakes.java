package org.kalends.compat;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kalends.compat.Walk.Members;
import org.kalends.jmap.call.Call;
import org.kalends.jscalendar.time.DateTimes;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What no version allows, and real clients send all the same. Only lenient clients may. */
record Mistakes(Call call, Context context) implements Consumer<Members> {
    private static final Pattern DOWNLOAD_URL = Pattern.compile("/jmap/download/([\\w-]+)/([\\w-]+)/");

    @Override
    public void accept(Members members) {
        ObjectNode json = members.json();
        switch (members.kind()) {
            case EVENT -> {
                for (String name : List.of("duration", "estimatedDuration")) {
                    json.path(name)
                            .stringValueOpt()
                            .filter(text -> text.endsWith("DT"))
                            .ifPresent(text -> json.put(name, text.substring(0, text.length() - 1)));
                }
                // An override may move its occurrence to another zone.
                Offsets.inMembers(
                        json,
                        () -> context.zone(json.path("timeZone")).orElseGet(context::zone),
                        "start",
                        "due",
                        "recurrenceId");
            }
            case OVERRIDES -> Offsets.inKeys(json, context::zone);
            case RULE -> {
                Offsets.inMembers(json, context::zone, "until");
                dropEmpty(members);
            }
            case PARTICIPANT, LOCATION -> dropEmpty(members);
            case ALERT -> bareTrigger(json);
            case LINK -> blobOfDownloadUrl(json);
            default -> {}
        }
    }

    /** Editors leave a list or a set empty where the text wants it left out. */
    private static void dropEmpty(Members members) {
        ObjectNode json = members.json();
        for (String name : List.copyOf(json.propertyNames())) {
            if (json.path(name).isContainer() && json.path(name).isEmpty() && !name.contains(":")) {
                json.putNull(name);
                if (members.isWhole()) {
                    json.remove(name);
                }
            }
        }
    }

    private static void bareTrigger(ObjectNode alert) {
        alert.path("trigger").stringValueOpt().ifPresent(text -> {
            ObjectNode trigger = alert.putObject("trigger");
            JsonNode relativeTo = alert.remove("relativeTo");
            if (DateTimes.parseUtc(text).isPresent()) {
                trigger.put("@type", "AbsoluteTrigger").put("when", text);
            } else {
                trigger.put("@type", "OffsetTrigger")
                        .put("offset", text)
                        .set("relativeTo", relativeTo)
                        .removeNulls();
            }
        });
    }

    /** Without a blobId nothing would refer to the upload, and it would be deleted the next day. */
    private void blobOfDownloadUrl(ObjectNode link) {
        Matcher url = DOWNLOAD_URL.matcher(link.path("href").stringValue(""));
        if (!link.has("blobId")
                && url.find()
                && url.group(1).equals(call.arguments().accountId().value())) {
            link.put("blobId", url.group(2));
        }
    }
}
