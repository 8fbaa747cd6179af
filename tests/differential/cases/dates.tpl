{$time|date_format:"d.m.Y H:i"} {"2020-02-29"|date_format:"l"}
