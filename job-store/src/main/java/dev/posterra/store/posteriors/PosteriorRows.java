package dev.posterra.store.posteriors;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;

interface PosteriorRows extends JpaRepository<PosteriorRow, UUID> {
    Optional<PosteriorRow> findByProjectAndId(String project, UUID id);

    boolean existsByProjectAndId(String project, UUID id);

    List<PosteriorRow> findByProjectAndSequenceLessThanOrderBySequenceDesc(String project, long sequence, Limit limit);
}
