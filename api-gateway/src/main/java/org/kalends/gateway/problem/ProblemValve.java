package org.kalends.gateway.problem;

import java.io.IOException;
import java.io.Writer;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Json;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/** Stands in for Tomcat's HTML page, which it shows for requests that it cannot read. */
public final class ProblemValve extends ErrorReportValve {
    @Override
    protected void report(Request request, Response response, @Nullable Throwable fault) {
        HttpStatus status = HttpStatus.resolve(response.getStatus());
        if (status == null || !status.isError() || response.getContentWritten() > 0 || !response.setErrorReported()) {
            return;
        }
        String problem = Json.text(Json.object()
                .put("type", "about:blank")
                .put("title", status.getReasonPhrase())
                .put("status", status.value())
                .put("detail", detail(status)));
        try {
            response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
            Writer writer = response.getReporter();
            if (writer != null) {
                writer.write(problem);
                response.finishResponse();
            }
        } catch (IOException clientLeft) {
            // There is nobody left to tell.
        }
    }

    /** Tomcat's own messages quote the request, credentials included. */
    private static String detail(HttpStatus status) {
        return switch (status) {
            case BAD_REQUEST ->
                "This is not valid HTTP: the URL, a header or the body's framing is malformed or cut short, or the headers are too large";
            case REQUEST_TIMEOUT ->
                "The rest of the request did not arrive in time; see minClientRate and maxSlowClients";
            case METHOD_NOT_ALLOWED -> "No path takes this method";
            case NOT_IMPLEMENTED -> "This method or transfer coding is not supported";
            case EXPECTATION_FAILED -> "The only expectation that is supported is 100-continue";
            default -> status.getReasonPhrase();
        };
    }
}
