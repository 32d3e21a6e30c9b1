-- A SQLite database with history in format 1. Never change it.
create table part (id integer primary key, made date, price decimal(8,2), pin text);
insert into part values (120, '2024-05-01', 2.5, '1234');
create table skang_history_columns_v1 (table_name varchar(128) not null, field varchar(128) not null,
  part varchar(128) not null, primary key (table_name, field, part));
insert into skang_history_columns_v1 values ('part', 'id', 'key'), ('part', 'pin', 'secret');
create table skang_history_v1 (id integer not null, table_name varchar(128) not null, bucket bigint not null,
  saved_at varchar(128) not null, who text not null, kind varchar(128) not null, junction varchar(128),
  field varchar(128) not null, changes text not null, primary key (id));
insert into skang_history_v1 values
  (1, 'part', 49, '2024-05-01T09:00:00.000001Z', 'bo', 'insert', null, 'id', '[[[120],null,120],[[121],null,121]]'),
  (2, 'part', 49, '2024-05-01T09:00:00.000001Z', 'bo', 'insert', null, 'made', '[[[120],null,{"date":"2024-05-01"}]]'),
  (3, 'part', 49, '2024-05-02T09:00:00Z', 'ann', 'update', null, 'price', '[[[120],null,{"decimal":"2.50"}]]'),
  (4, 'part', 49, '2024-05-02T09:00:00Z', 'ann', 'update', null, 'pin', '[[[120],null,{"omitted":"SECRET"}]]');
