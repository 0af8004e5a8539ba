package org.kalends.kit.serving;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.calls.JmapBatch;
import org.kalends.jmap.call.Caller;
import org.kalends.json.Json;
import org.kalends.kit.capacity.Allotment;
import org.kalends.kit.capacity.Capacity;
import org.kalends.kit.http.Spool;
import org.kalends.kit.internal.SignatureFilter;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectReader;

/** Answers each internal call under an allotment, which has room for the body before that is parsed. */
final class AllottedCalls implements WebMvcConfigurer, HandlerInterceptor {
    private static final ObjectReader CALLER =
            Json.MAPPER.readerFor(Caller.class).at("/caller").without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final Capacity capacity;

    AllottedCalls(Capacity capacity) {
        this.capacity = capacity;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws IOException {
        Allotment allotment = capacity.allot();
        boolean hasRoom = false;
        try {
            if (request.getDispatcherType() == DispatcherType.REQUEST
                    && request.getAttribute(SignatureFilter.BODY) instanceof Spool body
                    && String.valueOf(request.getContentType()).startsWith(MediaType.APPLICATION_JSON_VALUE)) {
                if (request.getRequestURI().equals(JmapBatch.PATH)) {
                    findCaller(body, allotment);
                }
                allotment.holdParsed(body);
            }
            hasRoom = true;
        } finally {
            if (!hasRoom) {
                allotment.close();
            }
        }
        return true;
    }

    /** The caller comes first in a batch, so this reads no further. */
    private static void findCaller(Spool batch, Allotment allotment) throws IOException {
        try (InputStream in = batch.open()) {
            allotment.belongsTo(CALLER.<Caller>readValue(in).principalId());
        } catch (JacksonException malformed) {
            // The endpoint refuses it, with the reason.
        }
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception fault) {
        Allotment.ofThread().ifPresent(Allotment::close);
    }
}
