package org.kalends.calendar.credential;

import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;

interface PasswordRepository extends JpaRepository<PasswordRow, String> {
    Optional<PasswordRow> findByPrincipalId(String principalId);
}
