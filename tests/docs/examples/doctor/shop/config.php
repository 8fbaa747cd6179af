<?php

require '/usr/share/php/smarty4/Smarty.class.php';
