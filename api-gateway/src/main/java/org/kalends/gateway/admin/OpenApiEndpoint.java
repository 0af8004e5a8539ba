package org.kalends.gateway.admin;

import java.io.IOException;
import java.io.InputStream;
import org.kalends.json.Json;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.yaml.snakeyaml.Yaml;

/** Serves the description of the admin API. It is written in YAML, and read when asked for, which is seldom. */
@RestController
final class OpenApiEndpoint {
    @GetMapping("/admin/openapi.json")
    ResponseEntity<byte[]> document() throws IOException {
        try (InputStream yaml = new ClassPathResource("admin-openapi.yaml").getInputStream()) {
            return ResponseEntity.ok().contentType(MediaType.APPLICATION_JSON).body(Json.bytes(new Yaml().load(yaml)));
        }
    }
}
