package dev.posterra.store.datasets;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

interface DatasetRows extends JpaRepository<DatasetRow, UUID> {
    Optional<DatasetRow> findByProjectAndId(String project, UUID id);

    Optional<DatasetRow> findFirstByProjectAndSha256AndName(String project, String sha256, String name);

    List<DatasetRow> findByProjectAndSequenceLessThanOrderBySequenceDesc(String project, long sequence, Limit limit);

    @Query(nativeQuery = true, value = "select job_id from job_input where dataset_id = :id limit 5")
    List<UUID> someJobsUsing(UUID id);
}
