val _ = 1 div 0;
