<?php

spl_autoload_register(function (string $class): void {
    if (str_starts_with($class, 'Members\\')) {
        require __DIR__ . '/src/' . substr($class, strlen('Members\\')) . '.php';
    }
});
