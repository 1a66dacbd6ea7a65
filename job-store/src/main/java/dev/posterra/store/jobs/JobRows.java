package dev.posterra.store.jobs;

import jakarta.persistence.LockModeType;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;

interface JobRows extends JpaRepository<JobRow, UUID> {
    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<JobRow> findLockedById(UUID id);

    Optional<JobRow> findByIdempotencyKey(String key);

    List<JobRow> findByStateInAndSequenceLessThanOrderBySequenceDesc(
            Collection<JobState> states, long sequence, Limit limit);

    long countByState(JobState state);
}
