package org.kalends.standalone.launch;

import java.util.Objects;
import java.util.stream.Collectors;
import org.kalends.contracts.Service;
import org.kalends.standalone.host.StartException;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.bind.validation.BindValidationException;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/** Boils Spring's chain of exceptions down to the line that an operator needs. The log has the rest. */
final class Failures {
    private Failures() {}

    static StartException explain(Service service, RuntimeException failure) {
        Throwable root = NestedExceptionUtils.getMostSpecificCause(failure);
        String reason = Objects.requireNonNullElse(root.getMessage(), root.toString());
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BindException binding) {
                return new StartException("bad setting " + describe(binding, root, reason), failure);
            }
        }
        return new StartException(service.moduleName() + " did not start: " + reason, failure);
    }

    private static String describe(BindException binding, Throwable root, String reason) {
        if (root instanceof BindValidationException invalid) {
            // Its own message quotes the rejected values, which may be secrets.
            return invalid.getValidationErrors().getAllErrors().stream()
                    .map(error ->
                            name(invalid.getValidationErrors().getName(), error) + ": " + error.getDefaultMessage())
                    .collect(Collectors.joining("; "));
        }
        if (root instanceof NumberFormatException && binding.getProperty() != null) {
            return binding.getName() + ": '" + binding.getProperty().getValue() + "' is not a number that it can take";
        }
        return binding.getName() + ": " + reason;
    }

    private static String name(ConfigurationPropertyName prefix, ObjectError error) {
        return error instanceof FieldError field
                ? prefix + "." + DataObjectPropertyName.toDashedForm(field.getField())
                : prefix.toString();
    }
}
