<?php

require __DIR__ . '/smarty/Smarty.class.php';
