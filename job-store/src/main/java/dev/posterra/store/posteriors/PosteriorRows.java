package dev.posterra.store.posteriors;

import java.util.List;
import java.util.UUID;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;

interface PosteriorRows extends JpaRepository<PosteriorRow, UUID> {
    List<PosteriorRow> findBySequenceLessThanOrderBySequenceDesc(long sequence, Limit limit);
}
