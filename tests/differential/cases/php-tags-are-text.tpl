<?php echo "run"; ?> <?xml version="1.0"?>
{$code}
