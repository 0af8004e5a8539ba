package org.kalends.calendar.credential;

import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;

interface AppPasswordRepository extends JpaRepository<AppPasswordRow, String> {
    Optional<AppPasswordRow> findBySha256(byte[] sha256);

    List<AppPasswordRow> findByPrincipalIdOrderByCreatedAt(String principalId);

    long deleteByPrincipalIdAndId(String principalId, String id);
}
