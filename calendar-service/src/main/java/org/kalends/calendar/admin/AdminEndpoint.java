package org.kalends.calendar.admin;

import java.net.URI;
import org.kalends.json.Id;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** What the routes of the admin API share. */
abstract class AdminEndpoint {
    static final String PRINCIPALS = "/admin/principals";

    /** Answers are JSON whatever the request accepts: by now a write has been made, and a 406 would deny it. */
    static ResponseEntity.BodyBuilder answer(HttpStatus status) {
        return ResponseEntity.status(status).contentType(MediaType.APPLICATION_JSON);
    }

    static ResponseEntity.BodyBuilder created(String path) {
        return answer(HttpStatus.CREATED).location(URI.create(path));
    }

    static Id principalId(String text) {
        return Id.parse(text).orElseThrow(() -> Refusal.notFound("principal"));
    }
}
