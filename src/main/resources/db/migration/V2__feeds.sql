-- What each feed last saw of its URL, or of each file in its folder.

create table feed_item (
    id            text primary key,
    feed          text        not null,
    item          text        not null,
    state         text        not null,
    detail        text        not null,
    checked_at    timestamptz not null,
    failures      integer     not null,
    next_at       timestamptz,
    settings      text,
    digest        text,
    release       text,
    etag          text,
    last_modified text
);
