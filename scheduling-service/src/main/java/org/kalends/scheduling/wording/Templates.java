package org.kalends.scheduling.wording;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.springframework.core.io.ClassPathResource;

/** Loads the Mustache templates beside this class. Those for HTML escape every value. */
public final class Templates {
    private Templates() {}

    public static Template load(String name) {
        return Mustache.compiler()
                .emptyStringIsFalse(true)
                .escapeHTML(name.endsWith(".html"))
                .compile(text(name));
    }

    public static String text(String name) {
        try {
            return new ClassPathResource(name, Templates.class).getContentAsString(UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
