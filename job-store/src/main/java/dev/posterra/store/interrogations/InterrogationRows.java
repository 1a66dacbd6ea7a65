package dev.posterra.store.interrogations;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.transaction.annotation.Transactional;

interface InterrogationRows extends JpaRepository<InterrogationRow, UUID> {
    /** A row without its details, which are then not read. */
    record Listed(long sequence, String summary) {}

    List<Listed> findByPosteriorIdAndSequenceLessThanOrderBySequenceDesc(UUID posteriorId, long sequence, Limit limit);

    Optional<InterrogationRow> findByIdAndPosteriorId(UUID id, UUID posteriorId);

    @Modifying
    @Transactional
    @Query("delete from interrogation where id = :id and posteriorId = :posteriorId")
    int remove(UUID id, UUID posteriorId);
}
