package com.example.shop;

import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusIntegrationTest;

@QuarkusIntegrationTest
@WithTestResource(ShopDatabase.Jdbc.class)
class PackagedMysqlIT extends ShopContract {}
