CREATE TABLE note (id bigint PRIMARY KEY, text varchar(20));
INSERT INTO note VALUES (1, 'migrated');
