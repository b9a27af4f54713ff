create table owner (id bigint primary key, name varchar(30) not null, phone varchar(12) not null);
create table pet_type (id bigint primary key, name varchar(30) not null);
create table pet (
  id bigint generated always as identity primary key,
  owner_id bigint not null,
  type_id bigint not null,
  name varchar(30) not null
);

insert into owner values (1, 'First owner', '1111'), (2, 'Second owner', '2222');
insert into pet_type values (1, 'cat'), (2, 'dog');
