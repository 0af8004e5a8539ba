package org.kalends.gateway.signin;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.kalends.contracts.calls.SignIn;

/** Where credentials are checked. An empty answer refuses them; a failed future says nothing about them. */
interface Directory {
    CompletableFuture<Optional<SignIn>> attempt(SignIn.Attempt attempt);

    CompletableFuture<Optional<SignIn>> renew(SignIn.Renewal renewal);
}
