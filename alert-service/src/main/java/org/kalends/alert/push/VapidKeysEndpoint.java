package org.kalends.alert.push;

import org.kalends.contracts.calls.AdminCalls;
import org.kalends.contracts.calls.ApplicationServerKeys;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Gives gateways the public keys, and lets the administrator see and replace them. */
@RestController
final class VapidKeysEndpoint {
    private static final Logger LOG = LoggerFactory.getLogger(VapidKeysEndpoint.class);
    private static final String ADMIN_PATH = AdminCalls.PREFIX + AdminCalls.PUSH + "vapid-keys";

    private final VapidKeys keys;

    VapidKeysEndpoint(VapidKeys keys) {
        this.keys = keys;
    }

    @GetMapping({ApplicationServerKeys.PATH, ADMIN_PATH})
    ApplicationServerKeys inUse() {
        return keys.inUse();
    }

    @PostMapping(ADMIN_PATH)
    ResponseEntity<ApplicationServerKeys> rotate() {
        ApplicationServerKeys rotated = keys.rotate();
        LOG.info("The administrator replaced the VAPID key");
        return ResponseEntity.status(HttpStatus.CREATED).body(rotated);
    }
}
