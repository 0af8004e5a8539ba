package org.kalends.calendar.principal;

import java.util.List;
import java.util.Set;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.jpa.repository.Query;

interface PrincipalRepository extends JpaRepository<PrincipalRow, String> {
    List<PrincipalRow> findByOrderByPosition();

    @NativeQuery(
            "select * from principal where members @> array[cast(:id as text)] or delegates @> array[cast(:id as text)]")
    List<PrincipalRow> findNaming(String id);

    @NativeQuery("""
            with recursive above (id) as (
                select cast(:id as text) collate "C"
                union select principal.id from principal join above on members @> array[above.id collate "default"])
            select id from above""")
    List<String> findSelfAndGroupsAbove(String id);

    @NativeQuery("select id from principal where id = any (cast(:ids as text[]))")
    Set<String> findExisting(String[] ids);

    @NativeQuery("select * from principal where id = any (cast(:ids as text[]))")
    List<PrincipalRow> findAmong(String[] ids);

    @NativeQuery("select id from principal where id = any (cast(:ids as text[])) for key share skip locked")
    List<String> pin(String[] ids);

    @NativeQuery("select id from principal where id = :id for update")
    List<String> lockForDelete(String id);

    @Query("select p.id from PrincipalRow p order by p.position")
    List<String> findIds(Limit limit);
}
