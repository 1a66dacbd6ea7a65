package dev.posterra.store.posteriors;

import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;

interface PosteriorRows extends JpaRepository<PosteriorRow, UUID> {}
