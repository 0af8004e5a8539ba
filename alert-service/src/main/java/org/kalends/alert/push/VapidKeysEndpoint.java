package org.kalends.alert.push;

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
