-- A database with format 1 of the table of migrations.
CREATE TABLE a (n int);
CREATE TABLE skang_migrations_v1 (version VARCHAR(255) NOT NULL, script VARCHAR(255) NOT NULL,
  checksum VARCHAR(255) NOT NULL, state VARCHAR(255) NOT NULL, statements INTEGER NOT NULL,
  applied_at VARCHAR(255) NOT NULL, PRIMARY KEY (version));
INSERT INTO skang_migrations_v1 VALUES ('1', 'V1__a.sql',
  'a1da410e0bcd72fb5106363a4ae9a7e4ffdd187051c920dbe033d94b2575f078', 'applied', 1, '2026-12-24T10:00:00Z');
