create table if not exists customer (id bigint primary key);

create table if not exists placed_order (
  number bigint generated always as identity primary key,
  id varchar(17) not null,
  customer_id bigint not null references customer,
  currency char(3) not null,
  total decfloat not null
);

create table if not exists refund (
  customer_id bigint not null references customer,
  reason varchar(200) not null,
  amount decimal(8, 2) not null
);

merge into customer values (90417), (90418), (90419);
