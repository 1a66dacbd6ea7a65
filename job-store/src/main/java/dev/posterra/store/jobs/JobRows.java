package dev.posterra.store.jobs;

import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;

interface JobRows extends JpaRepository<JobRow, UUID> {
    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<JobRow> findLockedById(UUID id);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<JobRow> findLockedByProjectAndId(String project, UUID id);

    Optional<JobRow> findByProjectAndIdempotencyKey(String project, String key);

    List<JobRow> findByProjectAndSequenceLessThanOrderBySequenceDesc(String project, long sequence, Limit limit);

    List<JobRow> findByProjectAndStateAndSequenceLessThanOrderBySequenceDesc(
            String project, JobState state, long sequence, Limit limit);

    long countByState(JobState state);
}
