package org.kalends.gateway.blob;

import org.kalends.gateway.problem.Refusal;
import org.kalends.json.Id;
import org.springframework.http.HttpStatus;

/** The ids in the URL of an upload or a download. */
public final class PathIds {
    private PathIds() {}

    public static Id parse(String variable, String text) {
        return Id.parse(text).orElseThrow(() -> new Refusal(HttpStatus.NOT_FOUND, "The " + variable + " is not an id"));
    }
}
