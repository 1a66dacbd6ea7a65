package dev.posterra.store.sweep;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** What the database knows of folders that have no row. Its triggers record deletions, and hold back late uploads. */
record LostFolders(JdbcClient sql, TransactionTemplate transactions) {
    enum Fate {
        DELETED,
        ABANDONED,
        SPARED
    }

    Set<UUID> withRows(Area area, Collection<UUID> ids) {
        return sql.sql("select id from " + area.table + " where id in (:ids)")
                .param("ids", ids)
                .query((row, number) -> row.getObject(1, UUID.class))
                .set();
    }

    Optional<Fate> fate(Area area, UUID id) {
        return sql.sql("select upper(fate) from lost_folder where folder = ?")
                .param(area.folderOf(id))
                .query((row, number) -> Fate.valueOf(row.getString(1)))
                .optional();
    }

    /** Returns whether the folder now has this fate: not if its row has come, or it has one already. */
    boolean decide(Area area, UUID id, Fate fate) {
        return transactions.execute(any -> {
            sql.sql("select pg_advisory_xact_lock(hashtextextended(?, 0))")
                    .param(area.folderOf(id))
                    .query()
                    .listOfRows();
            return sql.sql("insert into lost_folder (folder, fate) select ?, lower(?) where not exists (select from "
                                    + area.table + " where id = ?) on conflict do nothing")
                            .params(area.folderOf(id), fate.name(), id)
                            .update()
                    > 0;
        });
    }

    long countSpared() {
        return sql.sql("select count(*) from lost_folder where fate = 'spared'")
                .query(Long.class)
                .single();
    }

    /** By the database's clock. */
    OffsetDateTime ago(Duration age) {
        return sql.sql("select now()").query(OffsetDateTime.class).single().minus(age);
    }

    void forgetDeleted(OffsetDateTime before) {
        sql.sql("delete from lost_folder where fate = 'deleted' and since < ?")
                .param(before)
                .update();
    }
}
