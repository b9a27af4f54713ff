create table author (id bigint primary key);
create table book (id bigint primary key);

insert into author values (1), (2);
insert into book values (1), (2), (3);
