-- The id that Kafka gave each topic. Another id means that the topic was lost, and must be filled again.
create table topic (
    name             text primary key,
    kafka_id         text not null,
    refilled_through bigint
);

-- How far each stage has read. Kafka knows that too, but not that the database was restored to an earlier day.
create table read_position (
    stage           text    not null,
    topic_id        text    not null,
    kafka_partition integer not null,
    next_offset     bigint  not null,
    primary key (stage, topic_id, kafka_partition)
);

-- Versions on the tables' topic that this database did not publish.
create table lost_version (
    table_id text    not null,
    version  integer not null,
    sha256   text    not null,
    primary key (table_id, version, sha256)
);

-- The tables that the review stage has yet to look at.
create table agenda (
    table_id text primary key,
    lane     text        not null,
    prompts  bigint      not null,
    since    timestamptz not null
);
create index on agenda (since);

-- So that a revision is read, and the next one made, without going through all those before it.

alter table revised_series add column replaced_in integer not null default 2147483647;
update revised_series s set replaced_in = later.revision
from (select id, lead(revision) over (partition by population, year, sex, measure, cause order by revision) as revision
      from revised_series) later
where later.id = s.id and later.revision is not null;
alter table revised_series
    drop constraint revised_series_population_year_sex_measure_cause_revision_key,
    add unique (population, replaced_in, year, sex, measure, cause);

alter table population add column newest_released timestamptz, add column newest_time timestamptz;
update population p set (newest_released, newest_time) = (
    select max(l.released), max(r.event_time)
    from report r join release l on l.id = r.release_id
    where r.population = p.id);
alter table population alter newest_released set not null, alter newest_time set not null;
