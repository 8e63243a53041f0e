function mpc = grid
% A regional grid of six buses (invented). Two plants feed a ring, with one spur and one open tie.
mpc.version = '2';
mpc.baseMVA = 100;

%	bus_i	type	Pd	Qd	Gs	Bs	area	Vm	Va	baseKV	zone	Vmax	Vmin
mpc.bus = [
	1	3	0	0	0	0	1	1	0	220	1	1.1	0.9;
	2	1	60	20	0	0	1	1	0	220	1	1.1	0.9;
	3	2	15	5	0	0	1	1	0	220	1	1.1	0.9;
	4	1	80	25	0	0	1	1	0	220	1	1.1	0.9;
	5	1	35	10	0	0	1	1	0	110	1	1.1	0.9;
	6	1	10	3	0	0	1	1	0	110	1	1.1	0.9;
];

%	bus	Pg	Qg	Qmax	Qmin	Vg	mBase	status	Pmax	Pmin
mpc.gen = [
	1	140	0	90	-90	1	100	1	200	0;
	3	60	0	50	-50	1	100	1	90	0;
];

%	fbus	tbus	r	x	b	rateA	rateB	rateC	ratio	angle	status	angmin	angmax
mpc.branch = [
	1	2	0.01	0.06	0.05	150	0	0	0	0	1	-360	360;
	2	3	0.01	0.08	0.06	100	0	0	0	0	1	-360	360;
	3	4	0.02	0.09	0.07	100	0	0	0	0	1	-360	360;
	1	4	0.01	0.07	0.05	150	0	0	0	0	1	-360	360;
	4	5	0	0.12	0	63	0	0	1	0	1	-360	360;
	5	6	0.05	0.15	0.01	40	0	0	0	0	1	-360	360;
	2	6	0	0.2	0	25	0	0	1	0	0	-360	360;
];
